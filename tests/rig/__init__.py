"""Real servers with no hardware behind them, and recorded pens to play them with."""
