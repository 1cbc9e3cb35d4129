"""How well each alternative fits its context. One file a method; `methods` lists them."""
