import 'reflect-metadata';
import { EntitySchema as MikroSchema, MikroORM } from '@mikro-orm/libsql';
import { dontCare } from 'kobold-matchers';
import mongoose from 'mongoose';
import protobuf from 'protobufjs';
import { DataTypes, Sequelize } from 'sequelize';
import { DataSource, EntitySchema } from 'typeorm';
import { reactive, ref } from 'vue';

// No model here is ever connected, so the SQL libraries get an empty object for a driver.

export const objectId = (n) => new mongoose.Types.ObjectId(String(n).padStart(24, '0'));
const schema = new mongoose.Schema(
  {
    name: String,
    password: String,
    address: { city: String, geo: { lat: Number } },
    pets: { type: [{ name: String }], default: undefined },
    limits: { type: Map, of: Number },
    scores: { type: [{ type: Number, get: Math.round }], default: undefined },
    extra: {},
  },
  {
    autoIndex: false,
    autoCreate: false,
    toJSON: { transform: (_, json) => ({ ...json, password: undefined }) },
  },
);
schema.virtual('address.label').get(function () {
  return `in ${this.address.city}`;
});
schema.virtual('fans', { ref: 'User', localField: '_id', foreignField: 'idol' });
export const User = new mongoose.Mongoose().model('User', schema);

const sequelize = new Sequelize({ dialect: 'postgres', dialectModule: { types: {} } });
export const Post = sequelize.define('Post', { title: DataTypes.STRING });
export const Account = sequelize.define('Account', {
  password: DataTypes.STRING,
  handle: {
    type: DataTypes.VIRTUAL,
    get() {
      return `@${this.id}`;
    },
  },
});
Account.hasMany(Post, { as: 'posts' });
Account.prototype.toJSON = function () {
  return { id: this.id };
};

class Author {}
class Book {}
const id = { type: 'number', primary: true };
const mikro = MikroORM.initSync({
  dbName: ':memory:',
  connect: false,
  entities: [
    new MikroSchema({
      class: Author,
      properties: {
        id,
        password: { type: 'string', hidden: true },
        books: { kind: '1:m', entity: () => Book, mappedBy: 'author' },
      },
    }),
    new MikroSchema({
      class: Book,
      properties: { id, title: { type: 'string' }, author: { kind: 'm:1', entity: () => Author, ref: true } },
    }),
  ],
});
export const author = (fields) => mikro.em.fork().create(Author, fields);
export const unloadedAuthor = (fields) => mikro.em.fork().map(Author, fields);
export const book = (fields) => mikro.em.fork().create(Book, fields);

class Photo {}
const photoSchema = new EntitySchema({
  name: 'Photo',
  target: Photo,
  columns: { id: { type: Number, primary: true }, owner: { type: String, select: false } },
});
class Album {}
const albumSchema = new EntitySchema({
  name: 'Album',
  target: Album,
  columns: { id: { type: Number, primary: true } },
  relations: { cover: { type: 'many-to-one', target: 'Photo', lazy: true } },
});
const typeorm = new DataSource({ type: 'postgres', driver: {}, entities: [photoSchema, albumSchema] });
beforeAll(() => typeorm.buildMetadatas());

export const Order = protobuf
  .parse(
    'syntax = "proto3"; message Order { int32 id = 1; string note = 2; oneof pay { string card = 3; } int64 cents = 4; }',
  )
  .root.lookupType('Order');

export const records = [
  {
    name: 'a Mongoose document',
    make: (n, password) => new User({ _id: objectId(n), name: 'Ada', password }),
    plain: (n, password) => ({ _id: objectId(n), name: 'Ada', password }),
    some: (password) => ({ password }),
    set: (user, password) => (user.password = password),
    place: '.password',
  },
  {
    name: 'a nested path of Mongoose',
    make: (n, city) => new User({ _id: objectId(1), address: { city, geo: { lat: n } } }).address,
    plain: (n, city) => ({ city, geo: { lat: n } }),
    some: (city) => ({ city }),
    set: (address, city) => (address.city = city),
    place: '.city',
  },
  {
    name: 'a Mongoose subdocument',
    make: (n, name) => new User({ pets: [{ _id: objectId(n), name }] }).pets[0],
    plain: (n, name) => ({ _id: objectId(n), name }),
    some: (name) => ({ name }),
    set: (pet, name) => (pet.name = name),
    place: '.name',
  },
  {
    name: 'a Mongoose array',
    make: (n, name) => new User({ pets: [{ _id: objectId(n), name }] }).pets,
    plain: (n, name) => [{ _id: objectId(n), name }],
    some: (name) => [{ name }],
    set: (pets, name) => (pets[0].name = name),
    place: '[0].name',
  },
  {
    name: 'a Mongoose map',
    values: [1, 2],
    make: (n, daily) => new User({ limits: { n, daily } }).limits,
    plain: (n, daily) => new Map(Object.entries({ n, daily })),
    some: (daily) => new Map([['daily', daily]]),
    set: (limits, daily) => limits.set('daily', daily),
    place: '.get("daily")',
  },
  {
    name: 'a Sequelize row',
    make: (id, password) => Account.build({ id, password }),
    plain: (id, password) => ({ id, password }),
    some: (password) => ({ password }),
    set: (account, password) => (account.password = password),
    place: '.password',
  },
  {
    name: 'a Sequelize row with included rows',
    make: (id, title) => Account.build({ id, posts: [{ id: 1, title }] }, { include: ['posts'] }),
    plain: (id, title) => ({ id, posts: [{ id: 1, title }] }),
    some: (title) => ({ posts: [{ title }] }),
    set: (account, title) => (account.posts[0].title = title),
    place: '.posts[0].title',
  },
  {
    name: 'a TypeORM entity',
    make: (id, owner) => typeorm.getRepository(Photo).create({ id, owner }),
    plain: (id, owner) => ({ id, owner }),
    some: (owner) => ({ owner }),
    set: (photo, owner) => (photo.owner = owner),
    place: '.owner',
  },
  {
    name: 'a TypeORM entity with a lazy relation',
    make: (id, owner) => Object.assign(typeorm.getRepository(Album).create({ id }), { cover: { owner } }),
    plain: (id, owner) => ({ id, cover: { owner } }),
    some: (owner) => ({ cover: { owner } }),
    place: '.cover.owner',
  },
  {
    name: 'a MikroORM entity',
    make: (id, password) => author({ id, password }),
    plain: (id, password) => ({ id, password, books: [] }),
    some: (password) => ({ password }),
    set: (entity, password) => (entity.password = password),
    place: '.password',
  },
  {
    name: 'a MikroORM entity with a collection',
    make: (id, title) => author({ id, books: [{ id: 1, title }] }),
    plain: (id, title) => ({ id, books: [{ id: 1, title, author: dontCare }] }),
    some: (title) => ({ books: [{ title }] }),
    set: (entity, title) => (entity.books[0].title = title),
    place: '.books[0].title',
  },
  {
    name: 'a protobufjs message',
    make: (id, note) => Order.decode(Order.encode({ id: id + 1, note }).finish()),
    plain: (id, note) => ({ id: id + 1, note }),
    some: (note) => ({ note, card: '' }),
    set: (order, note) => (order.note = note),
    place: '.note',
  },
  {
    name: "Vue's reactive object",
    make: (id, name) => reactive({ id, tags: new Map([['name', name]]) }),
    plain: (id, name) => ({ id, tags: new Map([['name', name]]) }),
    some: (name) => ({ tags: new Map([['name', name]]) }),
    set: (state, name) => state.tags.set('name', name),
    place: '.tags.get("name")',
  },
  {
    name: "Vue's ref",
    make: (id, name) => ref({ id, name }),
    plain: (id, name) => ({ value: { id, name } }),
    some: (name) => ({ value: { name } }),
    set: (user, name) => (user.value.name = name),
    place: '.value.name',
  },
];
