// OCaml 4.13's syntax, and Sublet's notation for types. Each place that takes more than OCaml does calls `addition`.
//
// Expressions, patterns and types are flat lists of operands and operators. `let … in`, `if … then` and
// `match … with p ->` are prefix operators, and `else` and `| p ->` infix ones, so no chain makes the parser
// recurse and nothing dangles. src/syntax/precedence.cpp gives the list its shape.
//
// One token settles every decision. Where a rule's end does dangle, as the type's does in `S with type t = u -> T`,
// an action calls the rule. ANTLR then sees no conflict with what follows, and the rule takes all that it can.
//
// The actions build the AST in post-order (src/syntax/parser_base.h): `open` starts a node at the token just
// read, `extend` starts one around the node just made, and `close` ends it. There is no parse tree. The nodes of an
// item with an unsupported feature are thrown away, so all that counts there is that each operand leaves one.
parser grammar SubletParser;

options {
  tokenVocab = SubletLexer;
  superClass = ParserBase;
}

@header {
#include "syntax/parser_base.h"
}

// ---------------------------------------------------------------------------------------------------- Files

// These say what an input is. src/syntax/parser.cpp runs their loops itself, to hand over one item at a time.
implementation : structure EOF;
interfaceFile : signature EOF;
typeArgumentOfCommand : loneType EOF;
constraintsArgumentOfCommand : loneConstraints EOF;

structure : {begin_structure();} phrase? (SEMISEMI {classify_let();} phrase? | definition)*;

signature : (specification | SEMISEMI)*;

// ----------------------------------------------------------------------------------- Attributes and extensions

// What may follow most keywords, as in `let%e[@a]`.
marks
  : (EXTENSION_NAME {extend_keyword();} | ATTRIBUTE {attach_to_current();} payload)
    (ATTRIBUTE {attach_to_current();} payload)*
  ;

attributes : (ATTRIBUTE payload)+;

typeAttributes : (ATTRIBUTE {attach_to_last();} payload)+;

itemAttributes : (ITEM_ATTRIBUTE {attach_to_last();} payload {end_item_attribute();})+;

extension
  : EXTENSION {extension_node(); open();} payload {close(Kind::Broken);}
  | QUOTED_EXTENSION {extension_node(); leaf(Kind::Broken);}
  ;

itemExtension
  : ( ITEM_EXTENSION {unsupported("extension nodes"); open();} payload {close(Kind::Broken);}
    | QUOTED_ITEM_EXTENSION {unsupported("extension nodes"); leaf(Kind::Broken);}
    ) itemAttributes?
  ;

// It leaves no node, and may use any feature.
payload
  @init { const TreeBuilder::Checkpoint before = begin_payload(); }
  : {classify_let();}
    (COLON (type RBRACKET | signature RBRACKET) | QUESTION pattern (WHEN expression)? RBRACKET | structure RBRACKET)
    {end_payload(before);}
  ;

// ---------------------------------------------------------------------------------------------------- Items

phrase
  @init { const ItemMark item = begin_item(); }
  : expression {wrap(Kind::ExpressionItem);} itemAttributes? {end_item(item);}
  ;
  catch [...] { recover_item(item); }

// What the `type` commands take.
loneConstraints
  @init { const ItemMark item = begin_item(); }
  : {open_next();} subtyping (COMMA subtyping)*
    {close(Kind::Constrained); wrap(Kind::Result); end_of_input(); end_item(item);}
  ;
  catch [...] { recover_item(item); }

loneType
  @init { const ItemMark item = begin_item(); }
  : constrainedType {wrap(Kind::Result); end_of_input(); end_item(item);}
  ;
  catch [...] { recover_item(item); }

// OCaml takes these only in a script. It leaves no node.
directive
  @init { const ItemMark item = begin_item(); }
  : HASH {addition();} (LIDENT | UIDENT)
    (STRING | INT | BOOLEAN | QUALIFIER* (LIDENT | UIDENT | OPERATOR_NAME))? {end_item(item);}
  ;
  catch [...] { recover_item(item); }

definition
  @init { const ItemMark item = begin_item(); }
  : ( DEFINE local {end_local();} (IN {begin_let_item(item);} expression {wrap(Kind::ExpressionItem);} itemAttributes?)?
    | sharedItem
    | MODULE {open();}
      (moduleTypeDefinition | marks? ({allow_split(item);} moduleBinding itemAttributes? | recursiveBindings))
    | OPEN {open();} BANG? marks? moduleExpression {close(Kind::Open);} itemAttributes?
    | INCLUDE {open();} marks? moduleExpression {close(Kind::Include);} itemAttributes?
    | CLASS {open();} (classTypeDefinitions | marks? classBinding (AND attributes? classBinding)*)
      {close(Kind::Classes);}
    ) {end_item(item);}
  ;
  catch [...] { recover_item(item); }

// The `end` that goes with a BODY_START.
bodyEnd
  @init { const ItemMark item = begin_item(); }
  : END {end_body();} (ATTRIBUTE payload | ITEM_ATTRIBUTE payload)* {end_item(item);}
  ;
  catch [...] { recover_body_end(item); }

specification
  @init { const ItemMark item = begin_specification(); }
  : ( sharedItem
    | MODULE {open();} (moduleTypeDefinition | marks? (moduleSpecification | recursiveSpecifications))
    | OPEN {open();} BANG? marks? extendedModulePath {close(Kind::Open);} itemAttributes?
    | INCLUDE {open();} marks? moduleType {close(Kind::Include);} itemAttributes?
    | CLASS {open();} (classTypeDefinitions | marks? classSpecification (AND attributes? classSpecification)*)
      {close(Kind::Classes);}
    ) {end_item(item);}
  ;
  catch [...] { recover_item(item); }

sharedItem
  : TYPE {open();} marks? (NONREC {flag(Flag::Nonrec);})? typeDeclaration
    (AND (ATTRIBUTE {attach_to_current();} payload)* typeDeclaration)* {close(Kind::Types);}
  | EXCEPTION {open();} marks? extensionConstructor {close(Kind::Exception);} itemAttributes?
  | VAL {open();} marks? valueDeclaration {close(Kind::Value);} itemAttributes?
  | EXTERNAL {open();} marks? valueDeclaration EQUAL (STRING {leaf(Kind::String);})+ {close(Kind::Value);}
    itemAttributes?
  | itemExtension
  | FLOATING_ATTRIBUTE payload
  ;

valueDeclaration : (LIDENT | OPERATOR_NAME) {name();} COLON constrainedType;

// What may follow `let`.
local
  @init { const bool may_pun = at(EXTENSION_NAME); }
  : {open();}
    ( marks? (REC {flag(Flag::Recursive);})? {classify_binding(may_pun);} binding
      (AND attributes? {classify_binding(may_pun);} binding)* {close(Kind::Let);}
    | OPEN BANG? marks? moduleExpression {close(Kind::Open);}
    | MODULE marks? moduleBinding
    | LOCAL_EXCEPTION marks? constructorDeclaration {close(Kind::Exception);}
    )
  ;

binding
  : ( {open_next();}
      ( FUNCTION_NAME {leaf(Kind::Bind);} parameter+ resultType?
      | ANNOTATED_NAME {leaf(Kind::Bind);}
        ( COLON
          ( abstractingType {wrap(Kind::Result);}
          | constrainedType {if (!at(COERCE)) allow_quantifier(); wrap(Kind::Result);} ({extend();} coercion)?
          )
        | {open_next();} coercion
        )
      | pattern ({need_simple_pattern();} COLON constrainedType {wrap(Kind::Result);})?
      ) EQUAL expression {close(Kind::Binding);}
    | PUNNED_NAME {leaf(Kind::Bind);}
    ) itemAttributes?
  ;

resultType : COLON constrainedType {wrap(Kind::Result);} ({extend();} coercion)? | {open_next();} coercion;

// Closes the node that holds what comes before it.
coercion : COERCE type {close(Kind::Coercion);};

abstractingType
  @init { const TreeBuilder::Checkpoint before = checkpoint(); }
  : TYPE {open(); flag(Flag::Abstracts);} (LIDENT {leaf(Kind::TypeParameter);})+ DOT type
    {check_abstraction(before); close(Kind::Forall);}
  ;

abstractTypes : TYPE_OPEN {open();} TYPE (LIDENT {leaf(Kind::TypeParameter);})+ RPAREN {close(Kind::Abstraction);};

parameter : simplePattern | labelledParameter | abstractTypes;

labelledParameter
  : {open_next();}
    ( LABEL {name_by_label();} simplePattern
    | TILDE (LIDENT {pun(Kind::Bind);} | LPAREN LIDENT {pun(Kind::Bind);} annotation? RPAREN)
    | OPTIONAL_LABEL {name_by_label();}
      ( LIDENT {leaf(Kind::Bind);}
      | UNDERSCORE {leaf(Kind::Any);}
      | LPAREN pattern annotation? (EQUAL expression)? RPAREN
      )
    | QUESTION {flag(Flag::Optional);}
      (LIDENT {pun(Kind::Bind);} | LPAREN LIDENT {pun(Kind::Bind);} annotation? (EQUAL expression)? RPAREN)
    ) {close(Kind::Labelled);}
  ;

annotation : COLON {extend();} type {close(Kind::Annotated);};

// ----------------------------------------------------------------------------------------- Type declarations

typeDeclaration
  : {open_declaration();} typeParameters? typeQualifiers LIDENT {name(); check_declaration();}
    ( SUBTYPE {addition();} type {wrap(Kind::Supertypes);}
    | (EQUAL | COLON_EQUAL) {classify_constructor();} typeDefinition
    | PLUS_EQUAL (PRIVATE {flag(Flag::Private);})? BAR? extensionConstructor
      (BAR extensionConstructor)* {forbid(CONSTRAINT, SEMISEMI);}
    )?
    (CONSTRAINT {open();} type EQUAL type {close(Kind::Equation);})*
    {close(Kind::TypeDeclaration);} itemAttributes?
  ;

typeParameters : typeParameter | LPAREN typeParameter (COMMA typeParameter)* RPAREN;

typeParameter
  : {open_next();} ((PLUS | MINUS | BANG | ADD_OPERATOR | PREFIX_OPERATOR) {variance_mark();})*
    (TYPE_VARIABLE | UNDERSCORE) {close_named(Kind::TypeParameter);}
  ;

typeDefinition
  : PRIVATE {flag(Flag::Private); classify_constructor();} (constructors | type {allow_record();})
  | constructors
  | type {if (!at(EQUAL)) allow_record();}
    (EQUAL (PRIVATE {flag(Flag::Private);})? {classify_constructor();}
      (constructors | recordType {allow_record();}))?
  ;

constructors
  : DOTDOT {leaf(Kind::Extensible);}
  | {open_next();} (BAR {classify_constructor();} constructorDeclarations? | constructorDeclarations)
    {close(Kind::Constructors);}
  ;

constructorDeclarations : constructorDeclaration (BAR constructorDeclaration)*;

constructorDeclaration
  : {classify_constructor();} (CONSTRUCTOR | UNIT | BOOLEAN) {open(); name();}
    ( OF appliedType {if (!at(STAR)) allow_record();} (STAR appliedType)*
    | COLON {flag(Flag::Indexed);} ((BOUND_VARIABLE {leaf(Kind::TypeParameter);})+ DOT {addition();})?
      appliedType {if (at(ARROW)) allow_record();} ((STAR appliedType)* ARROW appliedType)?
    )?
    {close(Kind::ConstructorDeclaration);} attributes?
  ;

extensionConstructor
  : constructorDeclaration
    ( {check_rebinding();} EQUAL {open_next();}
      ((QUALIFIER {qualifier();})* (UIDENT | CONSTRUCTOR) | UNIT | NIL | BOOLEAN)
      {close_named(Kind::Constructor);} attributes?
    )?
  ;

// -------------------------------------------------------------------------------------------------- Modules

moduleBinding
  : (UIDENT | UNDERSCORE) {name(); open_next();} functorParameter*
    (COLON moduleType EQUAL moduleExpression {ascribe();} | EQUAL moduleExpression)
    {close_functor(); close(Kind::Module);}
  ;

moduleSpecification
  : (UIDENT | UNDERSCORE) {name();}
    ( {open_next();} functorParameter* COLON moduleType {close_functor();}
    | EQUAL modulePath
    | {check_module_substitution();} COLON_EQUAL {flag(Flag::Destructive);} extendedModulePath
    ) {close(Kind::Module);} itemAttributes?
  ;

moduleTypeDefinition
  : TYPE marks? (UIDENT | LIDENT) {name();}
    ((EQUAL | {check_module_substitution();} COLON_EQUAL {flag(Flag::Destructive);}) moduleType)?
    {close(Kind::ModuleType);} itemAttributes?
  ;

recursiveBindings
  : REC moduleBinding itemAttributes? {extend();} (AND {open();} attributes? moduleBinding itemAttributes?)*
    {close(Kind::Modules);}
  ;

recursiveSpecifications
  : REC recursiveSpecification {extend();} (AND {open();} attributes? recursiveSpecification)* {close(Kind::Modules);}
  ;

recursiveSpecification
  : (UIDENT | UNDERSCORE) {name();} COLON {moduleType(); close(Kind::Module);} itemAttributes?
  ;

functorParameter
  : UNIT {leaf(Kind::Parameter);}
  | LPAREN {open();} (UIDENT | UNDERSCORE) {name();} COLON moduleType RPAREN {close(Kind::Parameter);}
  ;

modulePath : {open_next();} qualifiers UIDENT {close_named(Kind::ModulePath);};

// It may apply functors, as `F(X).M` does.
extendedModulePath
  : {open_next();} qualifiers UIDENT {qualifier();} (pathArgument (DOT qualifiers UIDENT {qualifier();})?)*
    {close(Kind::ExtendedPath);}
  ;

pathArgument : LPAREN {open(); nest();} extendedModulePath RPAREN {unnest(); close(Kind::Qualifier);};

moduleExpression
  : {nest(); open_next();} (FUNCTOR attributes? functorParameter+ ARROW)* {classify_struct();}
    ( ( modulePath
      | STRUCT {open_block();} attributes? structure END {close_block(Kind::Structure);}
      | extension
      | moduleInParentheses
      )
      ({extend();} (UNIT | moduleInParentheses) {close(Kind::ModuleApply);} | ATTRIBUTE {attach_to_last();} payload)*
    | BODY_START {start_body();}
    ) {close_functor(); unnest();}
  ;

moduleInParentheses
  : LPAREN {open();}
    ( moduleExpression (COLON moduleType RPAREN {close(Kind::Ascription);} | RPAREN {close_group();})
    | VAL attributes? {expect_separator();} expression (COLON {extend();} packageType {close(Kind::Annotated);})?
      (COERCE {extend(); open();} packageType {close(Kind::Coercion); close(Kind::Coerced);})? RPAREN
      {close(Kind::Unpack);}
    )
  ;

moduleType
  : {nest(); open_next(); while (at_functor_parameter()) bareParameters();} simpleModuleType
    (WITH {extend();} withConstraint (AND withConstraint)* {close(Kind::With);} | ATTRIBUTE payload)*
    (ARROW {extend(); moduleType(); close(Kind::Functor);})? {close_functor(); unnest();}
  ;

// `(X : S) -> T`, with no `functor`, came after OCaml 4.13.
bareParameters : functorParameter+ ARROW {addition();};

moduleTypePath : {open_next();} moduleTypeName {close_named(Kind::ModuleTypePath);};

moduleTypeName
  : qualifiers (LIDENT | UIDENT ({qualifier();} pathArgument+ DOT {nest();} moduleTypeName {unnest();})?)
  ;

simpleModuleType
  : moduleTypePath
  | SIG {open_block();} attributes? signature END {close_block(Kind::Signature);}
  | LPAREN moduleType RPAREN
  | FUNCTOR {open();} attributes? functorParameter+ ARROW {moduleType(); close(Kind::Functor);}
  | MODULE {open();} TYPE OF {attributedModule(); close(Kind::TypeOf);}
  | extension
  ;

attributedModule : attributes? moduleExpression;

packageType : moduleType {check_package(); wrap(Kind::Package);};

withConstraint
  : TYPE {open();} typeParameters? qualifiers LIDENT {name();}
    ( EQUAL (PRIVATE {flag(Flag::Private);})? {bareType();}
      (CONSTRAINT {open();} type EQUAL {type(); close(Kind::Equation);})*
    | COLON_EQUAL {flag(Flag::Destructive); bareType();}
    ) {close(Kind::TypeDeclaration);}
  | MODULE {open();}
    ( modulePath (EQUAL | COLON_EQUAL {flag(Flag::Destructive);}) extendedModulePath {close(Kind::Module);}
    | TYPE moduleTypePath (EQUAL | COLON_EQUAL {flag(Flag::Destructive);})
      {constrainingModuleType(); close(Kind::ModuleType);}
    )
  ;

// A `with` or an `->` after it belongs to the module type that is constrained.
constrainingModuleType : {nest();} simpleModuleType attributes? {unnest();};

qualifiers : (QUALIFIER {qualifier();})*;

// -------------------------------------------------------------------------------------------------- Classes

// Opens a node.
classHead : {open_next();} virtualMark? (LBRACKET typeParameter (COMMA typeParameter)* RBRACKET)? LIDENT {name();};

classBinding
  : classHead {open_next();} classParameter*
    (COLON classType EQUAL classExpression {ascribe();} | EQUAL classExpression)
    {close(Kind::ClassExpression); close(Kind::Class);} itemAttributes?
  ;

classSpecification : classHead COLON classType {close(Kind::Class);} itemAttributes?;

classTypeDefinitions : TYPE {flag(Flag::Abstracts);} marks? classTypeDefinition (AND attributes? classTypeDefinition)*;

classTypeDefinition : classHead EQUAL classSignature {close(Kind::Class);} itemAttributes?;

classParameter : simplePattern | labelledParameter;

classArguments : LBRACKET type (COMMA type)* RBRACKET;

classOpen : OPEN BANG? attributes? modulePath {close(Kind::Open);};

classExpression
  : {nest(); open_next();}
    ( FUN attributes? classParameter+ ARROW
    | LET {open();}
      ( attributes? (REC {flag(Flag::Recursive);})? {classify_binding(false);} binding
        (AND attributes? {classify_binding(false);} binding)* {close(Kind::Let);}
      | classOpen
      ) IN
    )*
    ( ( {open_next();} classArguments? qualifiers LIDENT {close_named(Kind::ClassPath);}
      | LPAREN {open();} classExpression (COLON classType RPAREN {close(Kind::Ascription);} | RPAREN {close_group();})
      | OBJECT {open();} attributes? classStructure
      ) ({extend();} (simple | labelledArgument)+ {close(Kind::Apply);})?
    | extension
    ) {close(Kind::ClassExpression);} attributes? {unnest();}
  ;

// Closes the node that `object` has opened.
classStructure
  : (LPAREN {open();} pattern annotation? RPAREN {close(Kind::Self);})?
    ({open_next();} classField itemAttributes? | itemExtension | FLOATING_ATTRIBUTE payload)* END {close(Kind::Object);}
  ;

// Closes a node, as `classFieldType` does.
classField
  : INHERIT overrideMark? attributes? classExpression (AS LIDENT {name();})? {close(Kind::Inherit);}
  | VAL
    ( overrideMark attributes? mutableMark? concreteVariable
    | attributes?
      ( virtualMark mutableMark? typedVariable
      | mutableMark (virtualMark typedVariable | concreteVariable)
      | concreteVariable
      )
    ) {close(Kind::InstanceVariable);}
  | METHOD
    ( overrideMark attributes? privateMark? concreteMethod
    | attributes?
      (virtualMark privateMark? typedMethod | privateMark (virtualMark typedMethod | concreteMethod) | concreteMethod)
    ) {close(Kind::Method);}
  | CONSTRAINT attributes? type EQUAL type {close(Kind::Equation);}
  | INITIALIZER attributes? expression {close(Kind::Initializer);}
  ;

overrideMark : BANG {flag(Flag::Overrides);};

mutableMark : MUTABLE {flag(Flag::Mutable);};

privateMark : PRIVATE {flag(Flag::Private);};

virtualMark : VIRTUAL {flag(Flag::Virtual);};

typedVariable : LIDENT {name();} COLON type;

typedMethod : LIDENT {name();} COLON type {allow_quantifier();};

concreteVariable : LIDENT {name();} resultType? EQUAL expression;

concreteMethod
  : LIDENT {name();}
    (parameter+ resultType? | COLON (abstractingType | type {allow_quantifier();}) {wrap(Kind::Result);})?
    EQUAL expression
  ;

// A parameter's type and a class's name look alike: only an `->` further on tells them apart.
classType
  : {open_next(); while (at_class_parameter_type()) classParameterType();} classSignature {close(Kind::ClassType);}
  ;

classParameterType : {classify_label();} (argumentLabel productType {close(Kind::Labelled);} | productType) ARROW;

productType : appliedType ({extend();} (STAR appliedType)+ {close(Kind::Product);})?;

classSignature
  : {nest(); open_next();} (LET {open();} classOpen IN)*
    ( {open_next();} classArguments? typeQualifiers LIDENT {close_named(Kind::ClassPath);}
    | OBJECT {open();} attributes? (LPAREN {open();} type RPAREN {close(Kind::Self);})?
      ({open_next();} classFieldType itemAttributes? | itemExtension | FLOATING_ATTRIBUTE payload)* END
      {close(Kind::Object);}
    | extension
    ) {close(Kind::ClassSignature);} attributes? {unnest();}
  ;

classFieldType
  : INHERIT attributes? classSignature {close(Kind::Inherit);}
  | VAL attributes? (mutableMark virtualMark? | virtualMark mutableMark?)? typedVariable {close(Kind::InstanceVariable);}
  | METHOD attributes? (privateMark virtualMark? | virtualMark privateMark?)? typedMethod {close(Kind::Method);}
  | CONSTRAINT attributes? type EQUAL type {close(Kind::Equation);}
  ;

// ---------------------------------------------------------------------------------------------- Expressions

expression
  : {begin_expression();} operand
    ( ( ( COLON_EQUAL | OR_OPERATOR | AMPERSAND | AND_OPERATOR | EQUAL | LESS | GREATER | SUBTYPE
        | COMPARE_OPERATOR | APPEND_OPERATOR | CONS | PLUS | MINUS | FLOAT_SIGN | PLUS_EQUAL | ADD_OPERATOR | STAR
        | PERCENT | MULTIPLY_OPERATOR | POWER_OPERATOR
        ) {infix();}
      | COMMA {separate(Kind::Tuple);}
      | SEMI {separate(Kind::Sequence);} (EXTENSION_NAME {unsupported("extension nodes");})?
      | LEFT_ARROW {assignment();}
      | ELSE {otherwise();}
      | BAR {next_arm();} arm
      ) operand
    | BLOCK_SEMI {end_block(); classify_semicolon();}
    | ATTRIBUTE {end_attributed();} payload {classify_semicolon();}
    )* PHRASE_SEMI? {end_operators();}
  ;

// Effect handlers came with OCaml 5.3.
arm
  : {open_next(); classify_effect();} (EFFECT {addition();} pattern {check_handler();} | pattern)
    (WHEN expression {flag(Flag::Guarded);})? ARROW {prefix(Kind::Arm);}
  ;

operand
  : ( (MINUS | PLUS | FLOAT_SIGN) {open(); name(); prefix(Kind::Sign);}
    | LET {open();} local IN {prefix(Kind::LetIn);}
    | IF {open();} marks? expression THEN {prefix(Kind::If);}
    | MATCH {open();} marks? expression WITH {prefix(Kind::Match);} BAR? arm
    | TRY {open();} marks? expression WITH {prefix(Kind::Try);} BAR? arm
    | FUNCTION {open();} marks? {prefix(Kind::Function);} BAR? arm
    | FUN {open();} marks? parameter+ (COLON appliedType {wrap(Kind::Result);})? ARROW {prefix(Kind::Fun);}
    | LET_OPERATOR {open();} operatorBinding (AND_BINDING_OPERATOR operatorBinding)* IN {prefix(Kind::LetWith);}
    )*
    ( simple ({extend();} (simple | labelledArgument)+ {close_application();})?
    | ASSERT {open();} marks? simple {close(Kind::Assert);}
    | LAZY {open();} marks? simple {close(Kind::Lazy);}
    | WHILE {open();} marks? expression DO expression DONE {close(Kind::While);}
    | FOR {open();} marks? pattern EQUAL expression (TO | DOWNTO) expression DO expression DONE {close(Kind::For);}
    | OBJECT {open();} marks? classStructure
    | DOT {refutation();}
    ) {classify_semicolon();}
  ;

// Its operator has just been read.
operatorBinding
  : {open(); name(); classify_binding(true);}
    ( ( FUNCTION_NAME {leaf(Kind::Bind);} parameter+ resultType?
      | ANNOTATED_NAME {leaf(Kind::Bind);} annotation
      | pattern ({need_simple_pattern();} annotation)?
      ) EQUAL expression
    | PUNNED_NAME {leaf(Kind::Bind); leaf(Kind::Variable);}
    ) {close(Kind::Binding);}
  ;

// `~(x : t)` came with OCaml 4.14.
labelledArgument
  : {open_next();}
    ( (LABEL | OPTIONAL_LABEL) {name_by_label();} simple
    | TILDE (LIDENT {pun(Kind::Variable);} | LPAREN {addition();} LIDENT {pun(Kind::Variable);} annotation RPAREN)
    | QUESTION {flag(Flag::Optional);} LIDENT {pun(Kind::Variable);}
    ) {close(Kind::Labelled);}
  ;

simple
  : ((LIDENT | OPERATOR_NAME) {leaf(Kind::Variable);} | atom) selector*
    ( HASH {extend();} LIDENT {close_named(Kind::Send);} selector*
    | HASH_OPERATOR {extend(); name();} bareAtom selector* {close(Kind::Infix);}
    )*
  ;

selector
  : DOT {extend();}
    ( {open_next();} (QUALIFIER {qualifier();})*
      ( LIDENT {close_named(Kind::Label); close(Kind::Select);}
      | UIDENT {qualify_index();} userIndex
      )
    | LPAREN expression RPAREN {close_index(".()");}
    | LBRACKET expression RBRACKET {close_index(".[]");}
    | LBRACE expression RBRACE {close_index(".{}");}
    )
  | {extend();} userIndex
  ;

// Closes the node that holds the target.
userIndex
  : DOT_OPERATOR {name(); open_next();} (LPAREN items RPAREN | LBRACKET items RBRACKET | LBRACE items RBRACE)
    {close_user_index();}
  ;

bareAtom : (LIDENT | OPERATOR_NAME) {leaf(Kind::Variable);} | atom;

atom
  : (INT | FLOAT | CHAR | STRING | SUFFIXED_NUMBER) {literal();}
  | (UIDENT | CONSTRUCTOR | UNIT | NIL | BOOLEAN) {leaf(Kind::Constructor);}
  | BACKQUOTE {open();} (UIDENT | LIDENT) {close_named(Kind::Tag);}
  | (BANG | PREFIX_OPERATOR) {open(); name(); nest();} bareAtom {unnest(); close(Kind::Prefix);}
  | {open_next();} (QUALIFIER {qualifier();})+
    ( (LIDENT | OPERATOR_NAME) {close_named(Kind::Variable);}
    | (UIDENT | CONSTRUCTOR) {close_named(Kind::Constructor);}
    | ( LPAREN {open();} (expression | packedModule COLON packageType {annotate();}) RPAREN {close_group();}
      | (UNIT | NIL) {leaf(Kind::Constructor);}
      | collection
      | OVERRIDE_OPEN {open();} overrides OVERRIDE_CLOSE {close(Kind::Copy);}
      ) {close(Kind::LocalOpen);}
    )
  | LPAREN {open();}
    ( expression (COLON constrainedType {annotate();})? ({extend(); open_next();} coercion {close(Kind::Coerced);})?
    | packedModule (COLON packageType {annotate();})?
    ) RPAREN {close_group();}
  | collection
  | BEGIN {open();} marks? (expression END {close_group();} | END {close_unit();})
  | NEW {open();} marks? qualifiers LIDENT {close_named(Kind::New);}
  | OVERRIDE_OPEN {open();} overrides? OVERRIDE_CLOSE {close(Kind::Copy);}
  | SLOT_OPEN {open(); open_next();} qualifiers UIDENT {close_named(Kind::Constructor);} RBRACKET {close(Kind::Slot);}
  | extension
  ;

packedModule : MODULE {open();} marks? moduleExpression {close(Kind::Pack);};

collection
  : LBRACKET {open();} items RBRACKET {close(Kind::List);}
  | ARRAY_OPEN {open();} items? ARRAY_CLOSE {close(Kind::Array);}
  | LBRACE {open(); if (at(RBRACE)) addition();}
    // The first label and the record before `with` look alike: both are read as an expression.
    ({nest();} simple {unnest(); end_at_semicolon();} (WITH {flag(Flag::Update);} label | {to_label();}) field
      (SEPARATOR label field)* LAST_SEMI?)?
    RBRACE {close(Kind::Record);}
  ;

items : {expect_separator();} expression (SEPARATOR {expect_separator();} expression)* LAST_SEMI?;

label : {open_next();} (QUALIFIER {qualifier();})* LIDENT {close_named(Kind::Label);};

field
  : {extend();} (COLON type {wrap(Kind::Result);} ({extend();} coercion)? | {open_next();} coercion)?
    {end_at_semicolon();} (EQUAL {expect_separator();} expression)? {close(Kind::Field);}
  ;

overrides : overriding (SEPARATOR overriding)* LAST_SEMI?;

overriding
  : LIDENT {leaf(Kind::Label); extend(); end_at_semicolon();} (EQUAL {expect_separator();} expression)?
    {close(Kind::Field);}
  ;

// ------------------------------------------------------------------------------------------------- Patterns

pattern
  : {begin_operators();} appliedPattern
    ( (BAR {separate(Kind::Or);} | COMMA {separate(Kind::Tuple);} | CONS {infix();}) appliedPattern
    | AS (LIDENT | OPERATOR_NAME) {postfix(Kind::Alias);}
    | ATTRIBUTE {end_attributed();} payload
    )* {end_operators();}
  ;

appliedPattern
  : simplePattern ({begin_argument();}
    (appliedPattern | abstractTypes simplePattern) {end_argument();})?
  | LAZY {open();} marks? simplePattern {close(Kind::Lazy);}
  | EXCEPTION {open(); nest();} marks? appliedPattern {unnest(); close(Kind::Raised);}
  ;

simplePattern
  : (LIDENT | OPERATOR_NAME) {leaf(Kind::Bind);}
  | UNDERSCORE {leaf(Kind::Any);}
  | (UIDENT | CONSTRUCTOR | UNIT | NIL | BOOLEAN) {leaf(Kind::Constructor);}
  | constantPattern (DOTDOT {extend();} constantPattern {close(Kind::Interval);})?
  | BACKQUOTE {open();} (UIDENT | LIDENT) {close_named(Kind::Tag);}
  | HASH {open();} typeQualifiers LIDENT {close_named(Kind::TagsOf);}
  | {open_next();} (QUALIFIER {qualifier();})+
    ( (UIDENT | CONSTRUCTOR) {close_named(Kind::Constructor);}
    | (LPAREN {open();} pattern RPAREN {close_group();} | (UNIT | NIL) {leaf(Kind::Constructor);} | collectionPattern)
      {close(Kind::LocalOpen);}
    )
  | LPAREN {open();}
    ( pattern (COLON constrainedType {annotate();})?
    | MODULE marks? (UIDENT | UNDERSCORE) {leaf(Kind::Unpacked);} (COLON packageType {annotate();})?
    ) RPAREN {close_group();}
  | collectionPattern
  | extension
  ;

constantPattern
  : (INT | FLOAT | CHAR | STRING | SUFFIXED_NUMBER) {literal();}
  | (MINUS | PLUS) {open(); name();} (INT | FLOAT | SUFFIXED_NUMBER) {literal(); close(Kind::Sign);}
  ;

collectionPattern
  : LBRACKET {open();} patterns RBRACKET {close(Kind::List);}
  | ARRAY_OPEN {open();} patterns? ARRAY_CLOSE {close(Kind::Array);}
  | LBRACE {open();} fieldPatterns {close(Kind::Record);}
  ;

patterns : pattern (SEMI pattern)* LAST_SEMI?;

fieldPatterns : fieldPattern (SEMI (fieldPattern | UNDERSCORE {need_last(RBRACE);}))* LAST_SEMI? RBRACE;

fieldPattern : label {extend();} (COLON type {wrap(Kind::Result);})? (EQUAL pattern)? {close(Kind::Field);};

// ---------------------------------------------------------------------------------------------------- Types

constrainedType
  : bareType typeAttributes? (WHEN {extend(); addition();} subtyping (COMMA subtyping)* {close(Kind::Constrained);})?
  ;

subtyping : type {extend();} (SUBTYPE type)+ {close(Kind::Subtyping);};

type : bareType typeAttributes?;

bareType
  : {begin_operators();} ({open_next();} binder+ DOT {addition(); prefix(Kind::Forall);})?
    {classify_label();} (argumentLabel {await_arrow();})? appliedType
    ( ( ARROW {arrow();} (argumentLabel {await_arrow();})?
      | BAR {addition(); separate(Kind::Union);}
      | AMPERSAND {addition(); separate(Kind::Intersection);}
      | STAR {separate(Kind::Product);}
      ) appliedType
    )* {end_arrows();} (AS TYPE_VARIABLE {postfix(Kind::Alias);})* {end_operators();}
  ;

// Where `|` and `&` belong to the variant around the type.
typeInVariant
  : {begin_operators(); classify_label();} (argumentLabel {await_arrow();})? appliedType
    ((ARROW {arrow();} (argumentLabel {await_arrow();})? | STAR {separate(Kind::Product);}) appliedType)*
    {end_arrows();} (AS TYPE_VARIABLE {postfix(Kind::Alias);})* {end_operators();}
  ;

binder
  : BOUND_VARIABLE {leaf(Kind::TypeParameter);}
  | BOUND_OPEN {open(); addition();} TYPE_VARIABLE {name();} SUBTYPE type RPAREN {close(Kind::TypeParameter);}
  ;

// Opens a node.
argumentLabel
  : {open_next();}
    (OPTIONAL_LABEL {name_by_label();} | (LABEL_NAME | QUESTION {flag(Flag::Optional);} LIDENT) {name();} COLON)
  ;

appliedType
  : ( TYPE_VARIABLE {leaf(Kind::TypeVariable);}
    | UNDERSCORE {leaf(Kind::Any);}
    | {open_next();} typePath
    | LPAREN {open();}
      ( typeArgument (RPAREN {close_group();} | (COMMA typeArgument)+ RPAREN typePath)
      | MODULE marks? packageType RPAREN {close_group();}
      )
    | recordType
    | variantType
    | objectType
    | extension
    )
    ({extend();} typePath)*
  ;

// Closes the node that holds the arguments.
typePath
  : (HASH {flag(Flag::Open);})? (QUALIFIER {qualifier();})* appliedQualifier* LIDENT
    {close_named(Kind::TypeApply);}
  ;

typeQualifiers : qualifiers appliedQualifier*;

appliedQualifier : {need_application();} UIDENT {qualifier();} pathArgument+ DOT qualifiers;

typeArgument : type (DOTDOT {extend(); addition();} type {close(Kind::Range);})?;

recordType
  : LBRACE {open(); addition();}
    (fieldType (SEMI attributes? {forbid(SEMI, LIDENT); forbid(LAST_SEMI, LIDENT);} fieldType?)* LAST_SEMI?)?
    RBRACE {close(Kind::RecordType);}
  ;

fieldType
  : {open_next();} (MUTABLE {flag(Flag::Mutable);})? LIDENT {name();} COLON constrainedType
    {allow_quantifier(); close(Kind::FieldType);}
  | DOTDOT {flag(Flag::Open);}
  ;

objectType
  : LESS {open(); nest(); while (!at(GREATER)) methodType();} GREATER {unnest(); close(Kind::ObjectType);}
  ;

methodType
  : {classify_label();}
    ( LABEL_NAME {open(); name();} COLON type {allow_quantifier(); close(Kind::FieldType); end_method();}
      ((SEMI | LAST_SEMI) attributes?)?
    | appliedType {end_method();} (SEMI | LAST_SEMI)?
    | DOTDOT {flag(Flag::Open); need(GREATER);}
    )
  ;

variantType
  : NIL {addition(); leaf(Kind::VariantType);}
  | LBRACKET {open();} (ownTagType | inheritedTags? BAR tagType) (BAR tagType)* RBRACKET {close(Kind::VariantType);}
  | AT_LEAST_OPEN {open(); flag(Flag::AtLeast);} tagTypes? RBRACKET {close(Kind::VariantType);}
  | AT_MOST_OPEN {open(); flag(Flag::AtMost);} tagTypes
    (GREATER (BACKQUOTE {open();} (UIDENT | LIDENT) {close_named(Kind::Tag);})+)? RBRACKET
    {close(Kind::VariantType);}
  ;

tagTypes : BAR? tagType (BAR tagType)*;

tagType : ownTagType | inheritedTags;

ownTagType
  : BACKQUOTE {open();} (UIDENT | LIDENT) {name();}
    (OF (AMPERSAND {flag(Flag::AlsoConstant);})? typeInVariant (AMPERSAND typeInVariant)*)?
    {close(Kind::FieldType);} attributes?
  | DOTDOT {addition(); flag(Flag::Open);}
  ;

inheritedTags : typeInVariant attributes?;
