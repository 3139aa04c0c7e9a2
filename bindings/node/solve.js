// Solves two equations through koffi, with no compiled glue.
// Usage: node solve.js 'x^2 + y^2 - 1' 'y - x^2'

import koffi from "koffi";

const name = { win32: "biroot.dll", darwin: "libbiroot.dylib" }[process.platform] ?? "libbiroot.so.0";
const library = koffi.load(process.env.BIROOT_LIBRARY ?? name);
for (const type of ["context", "poly", "solutions", "real"]) koffi.opaque(type);

const newContext = library.func("context *biroot_context_new()");
const message = library.func("const char *biroot_context_message(context *)");
const parse = library.func("int32_t biroot_poly_parse(context *, const char *, _Out_ poly **)");
const solve = library.func("int32_t biroot_solve(context *, poly *, poly *, _Out_ solutions **)");
const count = library.func("size_t biroot_solutions_count(solutions *)");
const point = library.func(
  "int32_t biroot_solutions_point(context *, solutions *, size_t, _Out_ real **, _Out_ real **)",
);
const multiplicity = library.func(
  "int32_t biroot_solutions_multiplicity(context *, solutions *, size_t, _Out_ uint32_t *)",
);
const toDouble = library.func("int32_t biroot_real_to_double(context *, real *, _Out_ double *)");

// Every handle is noted here, to be freed at the end whatever happens.
const owned = [];
function own(type, handle) {
  owned.push([type, handle]);
  return handle;
}

const context = own("context", newContext());

// Passes the context, the inputs and places for the outputs, and gives the outputs.
function call(fn, inputs, outputs = 1) {
  const places = Array.from({ length: outputs }, () => [null]);
  if (fn(context, ...inputs, ...places) !== 0) throw new Error(message(context));
  return places.flat();
}

try {
  if (process.argv.length !== 4) throw new Error("give two polynomials in x and y");
  const polys = process.argv.slice(2).map((text) => own("poly", ...call(parse, [text])));
  const solutions = own("solutions", ...call(solve, polys));
  for (let i = 0; i < count(solutions); i++) {
    const reals = call(point, [solutions, i], 2).map((real) => own("real", real));
    const [x, y] = reals.flatMap((real) => call(toDouble, [real]));
    console.log(JSON.stringify({ x, y, multiplicity: call(multiplicity, [solutions, i])[0] }));
  }
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
} finally {
  for (const [type, handle] of owned) library.func(`void biroot_${type}_free(${type} *)`)(handle);
}
