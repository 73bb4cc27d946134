import { Chunk, HashMap, HashSet, Option } from 'effect';
import { createDraft, enableMapSet } from 'immer';
import * as Immutable from 'immutable';
import { computed, observable } from 'mobx';

enableMapSet();

const listOf = (name, wrap, set?) => ({
  name,
  make: (id, name) => wrap([{ id, name }]),
  plain: (id, name) => [{ id, name }],
  some: (name) => [{ name }],
  set,
  place: '[0].name',
});

const mapOf = (name, wrap, set?) => ({
  name,
  make: (id, name) => wrap(new Map([['user', { id, name }]])),
  plain: (id, name) => new Map([['user', { id, name }]]),
  some: (name) => new Map([['user', { name }]]),
  set,
  place: '.get("user").name',
});

const setOf = (name, wrap, set?) => ({
  name,
  make: (id, name) => wrap(new Set([{ id, name }])),
  plain: (id, name) => new Set([{ id, name }]),
  some: (name) => new Set([{ name }]),
  set,
  place: '][0].name',
});

const setFirst = (items, name) => ([...items][0].name = name);
const setUser = (map, name) => (map.get('user').name = name);
const Person = Immutable.Record({ id: 0, name: '' }, 'Person');

/** It shows a name, and keeps its items to itself. */
export class Playlist {
  #items;
  constructor(name, items) {
    this.name = name;
    this.#items = items;
  }
  *[Symbol.iterator]() {
    yield* this.#items;
  }
}

export const collections = [
  listOf('an Immutable List', Immutable.List, setFirst),
  listOf('an Immutable Stack', Immutable.Stack),
  mapOf('an Immutable Map', Immutable.Map, setUser),
  mapOf('an Immutable OrderedMap', Immutable.OrderedMap),
  setOf('an Immutable Set', Immutable.Set, setFirst),
  {
    name: 'an Immutable Record',
    make: (id, name) => Person({ id, name }),
    plain: (id, name) => ({ id, name }),
    some: (name) => ({ name }),
    place: '.name',
  },
  listOf('a MobX array', observable, setFirst),
  mapOf('a MobX map', observable, setUser),
  setOf('a MobX set', observable, setFirst),
  {
    name: 'a MobX computed',
    make(id, name) {
      const box = observable.box(name);
      return Object.assign(
        computed(() => ({ id, name: box.get() })),
        { box },
      );
    },
    plain: (id, name) => ({ value: { id, name } }),
    set: ({ box }, name) => box.set(name),
    place: '.value.name',
  },
  listOf('an Immer draft of an array', createDraft, setFirst),
  mapOf('an Immer draft of a Map', createDraft, setUser),
  setOf('an Immer draft of a Set', createDraft, setFirst),
  listOf('an Effect Chunk', Chunk.fromIterable, setFirst),
  mapOf('an Effect HashMap', HashMap.fromIterable),
  setOf('an Effect HashSet', HashSet.fromIterable),
  {
    name: 'an Effect Option',
    make: (id, name) => Option.some({ id, name }),
    plain: (id, name) => ({ value: { id, name } }),
    some: (name) => ({ _tag: 'Some', value: { name } }),
    place: '.value.name',
  },
  {
    name: 'an iterable with private items',
    make: (id, name) => new Playlist(id, [{ name }]),
    set: setFirst,
    place: '][0].name',
  },
];
