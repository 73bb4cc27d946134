// Inside Jest's sandbox every read of a global is a call into C++, which made the engine four times slower there.
// Hot modules import these in place of the globals. Date is not among them, since fake timers replace it.
// Only src/compare may import them: once a chunk of the bundle exports one, V8 no longer treats it as a constant.
const { Array: array, Map: map, Math: math, Number: number, Object: object, Set: set } = globalThis;

// The local names differ, or the `Object.defineProperty` that a CommonJS transform puts above would mean this one.
export { array as Array, map as Map, math as Math, number as Number, object as Object, set as Set };
