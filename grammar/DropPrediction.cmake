# Checks that one token settles each decision of the generated parser, and then takes out its automaton.
#
#   cmake -DPARSER=SubletParser.cpp -P DropPrediction.cmake
#
# ANTLR writes such a decision as a plain test, and needs the automaton only for the others. Reading it in would be
# more than a quarter of a small run.

file(READ "${PARSER}" code)
string(FIND "${code}" "adaptivePredict" prediction)
if(NOT prediction EQUAL -1)
  message(FATAL_ERROR "a decision of SubletParser.g4 needs more than one token: see `adaptivePredict` in ${PARSER}")
endif()
# An older ANTLR words this differently, and keeps its automaton.
string(REPLACE "deserializer.deserialize(staticData->serializedATN)" "std::make_unique<antlr4::atn::ATN>()"
  code "${code}")
file(WRITE "${PARSER}" "${code}")
