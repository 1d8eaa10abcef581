// One of seedrandom's generators by itself, so that a page need not carry the other six.
declare module "seedrandom/lib/alea" {
  const seededAlea: typeof import("seedrandom").alea;
  export = seededAlea;
}
