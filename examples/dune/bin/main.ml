let box = Shapes.Box.square 2
let picture = Plotter.draw box
let size = Shapes.Box.area box
