"""The physics: a folder for each family of schemes. `model/schemes.py` lists them."""
