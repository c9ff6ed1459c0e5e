let total = (1 + 2 * (3 + 4)
let double = total * 2
