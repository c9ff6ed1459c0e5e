let name = 'hello'
