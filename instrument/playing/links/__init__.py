"""The links of the chain. To add one, write a file here and list its class in chain.LINKS."""
