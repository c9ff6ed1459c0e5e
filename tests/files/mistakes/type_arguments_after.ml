let empty : list int = []
