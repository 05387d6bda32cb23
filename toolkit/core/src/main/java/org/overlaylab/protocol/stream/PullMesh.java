package org.overlaylab.protocol.stream;

import java.time.Duration;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.overlaylab.engine.Peer;
import org.overlaylab.engine.Protocol;

/**
 * A peer of a stream, after CoolStreaming (Zhang, Liu, Li and Yum, INFOCOM 2005). Once a period it
 * sends its neighbours a {@link BufferMap}, and pulls what theirs offer. Peer 0 is the source.
 */
public final class PullMesh implements Protocol {
  /** The peer that makes the chunks. */
  public static final int SOURCE = 0;

  /** The size of any message that carries neither a chunk nor a buffer map. */
  public static final int CONTROL_BYTES = 64;

  /** A request for a chunk. Only a refusal is a reply, since a late chunk may still be of use. */
  public record Pull(int chunk, double askedAt) {}

  /** A chunk, with the time of the request for it. */
  public record Chunk(int chunk, double askedAt) {}

  final StreamRules rules;
  final ChunkSchedule content;
  final Surroundings world;
  final PassHooks passes;
  final StreamListener listener;
  final NeighborTable links = new NeighborTable(this);
  final Pulls pulls = new Pulls(this);
  final Uploads uploads = new Uploads(this);
  int index;
  double joinedAt;

  private final long[] held;

  /** Null until it has joined. */
  private @Nullable Peer me;

  private int firstChunk;

  /** When it last lacked nothing, or was offered or given something. */
  private double contentAt;

  /** For {@code mesh.protocol(() -> new PullMesh(rules))}. */
  public PullMesh(StreamRules rules) {
    this(rules, new Surroundings() {}, new PassHooks(), new StreamListener() {});
  }

  /** A peer in these surroundings, in which passes take part. */
  public PullMesh(
      StreamRules rules, Surroundings world, PassHooks passes, StreamListener listener) {
    this.listener = listener;
    this.rules = rules;
    this.world = world;
    this.passes = passes;
    content = rules.content();
    held = new long[(content.chunks() >> 6) + 1];
  }

  @Override
  public void start(Peer peer) {
    peer.after(Math.max(0, world.joinsAt(peer.index()) - peer.now()), () -> join(peer));
  }

  private void join(Peer peer) {
    me = peer;
    index = peer.index();
    joinedAt = peer.now();
    contentAt = joinedAt;
    firstChunk = content.firstFrom(joinedAt);
    uploads.open();
    pulls.open();
    links.open();
    double period = rules.pulling().period();
    peer.after(
        peer.random().uniform(0, period),
        () -> {
          peer.every(Duration.ofNanos(Math.round(period * 1e6)), this::turn);
          turn();
        });
    listener.joined(this);
    passes.joined(this);
    if (index == SOURCE) {
      make(firstChunk);
    }
  }

  private void make(int first) {
    int chunk = first;
    do {
      gain(chunk++, SOURCE);
    } while (content.isFile() && chunk < content.chunks());
    int next = chunk;
    if (next < content.chunks()) {
      me().after(Math.max(0, content.birth(next) - now()), () -> make(next));
    }
  }

  private void turn() {
    double now = now();
    sendMap(now);
    @Nullable BufferMap[] maps = links.maintain(now);
    if (pulls.schedule(maps, now) || !wantsAnyBefore(content.made(now))) {
      contentAt = now;
    } else if (now - contentAt > content.window() / 2) {
      contentAt = now;
      links.rescue();
    }
  }

  private void sendMap(double now) {
    int first = Math.min(content.oldest(now) >> 6, held.length);
    boolean offers = index == SOURCE || me().role().forwards() > 0;
    int end = offers ? Math.max(first, (content.made(now) >> 6) + 1) : first;
    BufferMap map = new BufferMap(this, now, first, Arrays.copyOfRange(held, first, end));
    if (!world.spreads(index, links, map)) {
      for (int i = 0; i < links.count(); i++) {
        me().sendFirst(links.address(i), map, map.bytes());
      }
    }
  }

  @Override
  public void receive(Peer peer, int from, Object message) {
    if (me == null) {
      return;
    }
    if (message instanceof PassHooks.Action action) {
      passes.run(this, action.action());
    } else if (message instanceof Pull pull) {
      uploads.serve(from, pull);
    } else if (message instanceof Chunk chunk) {
      take(chunk, from);
    } else {
      links.receive(from, message);
    }
  }

  private void take(Chunk arrived, int supplier) {
    pulls.arrived(arrived, supplier);
    boolean useful = wants(arrived.chunk());
    listener.received(this, arrived.chunk(), supplier, useful);
    if (useful) {
      contentAt = now();
      gain(arrived.chunk(), supplier);
    }
  }

  private void gain(int chunk, int supplier) {
    held[chunk >> 6] |= 1L << chunk;
    passes.gained(this, chunk, supplier);
  }

  /** Reads its state, so that a simulator can have it in the cache before it is needed. */
  public int prefetch() {
    return links.prefetch() + pulls.open + (int) uploads.uploadTime + held.length;
  }

  Peer me() {
    return Objects.requireNonNull(me);
  }

  double now() {
    return me().now();
  }

  /** Its number among the peers, once it has joined. */
  public int index() {
    return index;
  }

  /** Its neighbours. */
  public NeighborTable links() {
    return links;
  }

  /** Whether it joined in time to be due this chunk. */
  public boolean isDue(int chunk) {
    return chunk >= firstChunk;
  }

  /** Whether it holds a chunk. */
  public boolean has(int chunk) {
    return chunk >= 0 && chunk < content.chunks() && (held[chunk >> 6] >>> chunk & 1) == 1;
  }

  boolean wants(int chunk) {
    return isDue(chunk)
        && chunk < content.chunks()
        && !has(chunk)
        && now() < content.deadline(chunk);
  }

  /** Which of 64 chunks it is due and lacks, from one chunk to before another. */
  long wanted(int word, int from, int until) {
    return below(until, word) & ~below(Math.max(from, firstChunk), word) & ~held[word];
  }

  /** Whether it could still use any chunk before this one. */
  public boolean wantsAnyBefore(int until) {
    int from = content.oldest(now());
    for (int word = from >> 6; word <= until >> 6; word++) {
      if (wanted(word, from, until) != 0) {
        return true;
      }
    }
    return false;
  }

  private static long below(int chunk, int word) {
    int bits = chunk - (word << 6);
    return bits >= 64 ? -1L : (1L << Math.max(0, bits)) - 1;
  }

  /** The ms that a chunk takes at this rate. */
  double chunkTime(double mbps) {
    return rules.serving().chunkBytes() * 0.008 / mbps;
  }
}
