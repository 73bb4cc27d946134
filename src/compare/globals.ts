// Inside Jest's sandbox every read of a global is a call into C++, which made the engine four times slower there.
// Hot modules import these in place of the globals. Date is not among them, since fake timers replace it.
export const { Array, Map, Math, Number, Object, Set } = globalThis;
