let yes = True
