let push l = l :: 1
