"""The session's side of the voice editor: the drafts of voices, and the notes by which they are heard."""
