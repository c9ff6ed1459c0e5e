# Each file is checked alone, against the inferred interfaces of the modules that it uses. So a rule needs no other
# source, and can run on any machine.
SUBLET ?= sublet

.DELETE_ON_ERROR:
_build/main.mli: _build/shape.mli _build/text.mli

_build/%.mli: %.ml
	@mkdir -p _build
	$(SUBLET) infer -I _build $< >$@
