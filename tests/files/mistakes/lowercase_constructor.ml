type color = red | green
