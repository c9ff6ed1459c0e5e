let val = 3
