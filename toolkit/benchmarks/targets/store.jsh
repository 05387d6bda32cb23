// The store must know the array's content, as the runs depend on it. Each turn fills a new store.
var chord = Overlays.chord().on(plane(16));
double[] data = new Random(1).doubles(1_000_000).toArray();
class ReadsData implements Protocol {
  public void start(Peer me) { me.send(0, "x", (long) (data[me.index()] * 100)); }
  public void receive(Peer me, int from, Object message) { me.record("arrival_ms", me.now()); }
}
Path stores = Scratch.folder();
Sweep stored() { return Sweep.overSeeds(100).store(stores.resolve(UUID.randomUUID().toString())); }
var sides = targets.time(
    () -> stored().run(p -> chord.protocol(ReadsData::new).reseed(p.seed())).rowCount(),
    () -> stored().run(p -> chord.lookups(16).reseed(p.seed())).rowCount());
targets.times("100 stored runs of a protocol that reads an 8 MB array, over 100 stored runs of 16 lookups", sides.get(0), sides.get(1), Target.atMost(3));
