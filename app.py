"""For `shiny run app.py` and Posit's hosts."""

from fprisk_app.hosting.server import create_app, spare_the_collector

app = create_app()
spare_the_collector()
