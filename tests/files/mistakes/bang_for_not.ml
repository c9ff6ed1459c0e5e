let off = !true
