let length = List.lenght [1; 2]
