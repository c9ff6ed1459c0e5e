let area r = r.width * r.height
let a = area { width = 2; heigth = 3 }
