package org.overlaylab.protocol.stream;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.overlaylab.engine.Peer;
import org.overlaylab.engine.Timeout;
import org.overlaylab.protocol.stream.Neighbor.Kind;

/**
 * One peer's neighbours, the physical ones first. The logical ones are its links in the mesh, and
 * while too few of those answer, stand-ins that the tracker names. A link takes three messages: a
 * question, an answer that gives the RTT, and a confirmation.
 */
public final class NeighborTable {
  /** Asks whether a peer has room for a link. */
  public record Ask(Kind kind) {}

  /** Says yes, and what a neighbour needs to know of the sender. */
  public record Greeting(double joinedAt, double uploadTime) {}

  /** Confirms a link. */
  public record Confirm(Kind kind, Greeting greeting, double rtt) {}

  /** The messages that carry nothing. */
  public enum Signal {
    NO,
    BYE,
    PING
  }

  private final PullMesh peer;
  private int[] addresses = new int[8];
  private Neighbor[] neighbors = new Neighbor[8];
  private int count;
  private int physical;
  private int meshDegree;
  private double longestPhysicalRtt;
  private double longestLogicalRtt;
  private double settledAt;

  /** From this time on it could do without a stand-in. */
  double spareFrom = Double.POSITIVE_INFINITY;

  /** Whether any neighbour takes time to send a chunk. */
  boolean anySlow;

  NeighborTable(PullMesh peer) {
    this.peer = peer;
  }

  int prefetch() {
    return addresses[0] + neighbors.length;
  }

  void open() {
    int[] inMesh = peer.me().neighbors();
    meshDegree = inMesh.length;
    for (int other : inMesh) {
      connect(other, Kind.MESH);
    }
  }

  /** The number of neighbours. */
  public int count() {
    return count;
  }

  /** The number of physical neighbours. */
  public int physical() {
    return physical;
  }

  /** The neighbour at an index. */
  public Neighbor get(int index) {
    return neighbors[index];
  }

  /** The longest RTT to a physical neighbour, or else to a logical one; 0 if there is none. */
  public double longestRtt(boolean ofPhysical) {
    return ofPhysical ? longestPhysicalRtt : longestLogicalRtt;
  }

  /** The time since which every neighbour has been sending it buffer maps. */
  public double settledAt() {
    return settledAt;
  }

  /** The number of the neighbour at an index. */
  public int address(int index) {
    return addresses[index];
  }

  /** The index of a neighbour, or -1. */
  public int indexOf(int other) {
    for (int index = 0; index < count; index++) {
      if (addresses[index] == other) {
        return index;
      }
    }
    return -1;
  }

  /** Asks for a link, unless there is one that will do. */
  void connect(int other, Kind kind) {
    if (other == peer.index || isLinked(other, kind) || !hasRoom(kind)) {
      return;
    }
    Peer me = peer.me();
    double askedAt = me.now();
    me.request(
        other,
        new Ask(kind),
        PullMesh.CONTROL_BYTES,
        new Timeout(peer.rules.linking().silence(), false, 1),
        answer -> {
          if (answer instanceof Greeting theirs && !isLinked(other, kind) && hasRoom(kind)) {
            double rtt = me.now() - askedAt;
            add(new Neighbor(other, theirs, rtt, me.now() + rtt, kind));
            send(other, new Confirm(kind, greeting(), rtt));
          }
        },
        () -> {});
  }

  private boolean isLinked(int other, Kind kind) {
    int index = indexOf(other);
    return index >= 0 && (kind != Kind.PHYSICAL || index < physical);
  }

  private boolean hasRoom(Kind kind) {
    return kind == Kind.PHYSICAL
        ? physical < peer.passes.mostPhysical
        : kind == Kind.MESH
            || count - physical < Math.max(peer.rules.linking().maxNeighbors(), meshDegree);
  }

  private Greeting greeting() {
    return new Greeting(peer.joinedAt, peer.uploads.uploadTime);
  }

  private void send(int to, Object message) {
    peer.me().send(to, message, PullMesh.CONTROL_BYTES);
  }

  void receive(int from, Object message) {
    int index = indexOf(from);
    if (message instanceof BufferMap map) {
      if (index >= 0) {
        neighbors[index].hear(map, peer.now());
      }
    } else if (message instanceof Ask ask) {
      boolean yes = isLinked(from, ask.kind()) || hasRoom(ask.kind());
      peer.me().reply(yes ? greeting() : Signal.NO, PullMesh.CONTROL_BYTES);
    } else if (message instanceof Confirm link) {
      if (isLinked(from, link.kind()) || hasRoom(link.kind())) {
        add(new Neighbor(from, link.greeting(), link.rtt(), peer.now(), link.kind()));
      } else {
        send(from, Signal.BYE);
        remove(index);
      }
    } else if (message == Signal.PING) {
      peer.me().reply(Signal.PING, PullMesh.CONTROL_BYTES);
    } else if (message == Signal.BYE) {
      remove(index);
    }
  }

  /** A link to the same session of a peer stays, and can only become physical. */
  private void add(Neighbor fresh) {
    int index = indexOf(fresh.address);
    Neighbor added = fresh;
    if (index >= 0 && neighbors[index].joinedAt == fresh.joinedAt) {
      added = neighbors[index];
      added.since = Math.min(added.since, fresh.since);
      added.kind = fresh.isPhysical() ? Kind.PHYSICAL : added.kind;
    }
    remove(index);
    if (count == neighbors.length) {
      neighbors = Arrays.copyOf(neighbors, 2 * count);
      addresses = new int[2 * count];
    }
    int place = added.isPhysical() ? physical : count;
    neighbors[count++] = neighbors[place];
    neighbors[place] = added;
    recount();
  }

  private void remove(int index) {
    if (index >= 0) {
      System.arraycopy(neighbors, index + 1, neighbors, index, --count - index);
      recount();
    }
  }

  private void recount() {
    physical = 0;
    anySlow = false;
    boolean anyStandIn = false;
    longestPhysicalRtt = 0;
    longestLogicalRtt = 0;
    for (int index = 0; index < count; index++) {
      Neighbor neighbor = neighbors[index];
      addresses[index] = neighbor.address;
      anyStandIn |= neighbor.kind == Kind.STAND_IN;
      anySlow |= neighbor.uploadTime > 0;
      settledAt = Math.max(settledAt, neighbor.since);
      if (neighbor.isPhysical()) {
        physical++;
        longestPhysicalRtt = Math.max(longestPhysicalRtt, neighbor.rtt);
      } else {
        longestLogicalRtt = Math.max(longestLogicalRtt, neighbor.rtt);
      }
    }
    spareFrom = anyStandIn ? enoughFrom() : Double.POSITIVE_INFINITY;
  }

  /** A newcomer counts only after a window, since it will never hold the older chunks. */
  private double enoughFrom() {
    return Arrays.stream(neighbors, physical, count)
        .mapToDouble(other -> peer.content.isFile() ? 0 : other.joinedAt + peer.content.window())
        .sorted()
        .skip(peer.rules.linking().minNeighbors())
        .findFirst()
        .orElse(Double.POSITIVE_INFINITY);
  }

  private void drop(int index) {
    send(addresses[index], Signal.BYE);
    remove(index);
  }

  /**
   * Once a period: drops the silent, and takes or releases stand-ins. Gives each neighbour's buffer
   * map, or null where it is over two periods old.
   */
  @Nullable BufferMap[] maintain(double now) {
    @Nullable BufferMap[] maps = peer.world.newestMaps(peer.index, this, now);
    StreamRules.Linking rules = peer.rules.linking();
    double trusted = 2 * peer.rules.pulling().period();
    for (int index = count - 1; index >= 0; index--) {
      BufferMap map = maps[index];
      if (map != null && now - map.sentAt < trusted && !(map.hasSpare && now >= spareFrom)) {
        continue;
      }
      Neighbor neighbor = neighbors[index];
      double age = now - neighbor.heardAt(map) - peer.pulls.downlinkQueue();
      boolean spare = map != null && map.hasSpare && now >= spareFrom;
      maps[index] = age < trusted ? map : null;
      if (age > rules.silence() || (spare && neighbor.kind == Kind.STAND_IN)) {
        drop(index);
        System.arraycopy(maps, index + 1, maps, index, count - index);
        maps[count] = null;
      }
    }
    int missing = Math.min(rules.minNeighbors(), peer.me().size() - 1) - count;
    if (missing > 0) {
      peer.world.askTracker(peer.me(), missing, other -> connect(other, Kind.STAND_IN));
    }
    return maps;
  }

  /** Finds a new neighbour for a peer whose own offer nothing, as on an island. */
  void rescue() {
    if (!hasRoom(Kind.LASTING)) {
      drop(physical + peer.me().random().nextInt(count - physical));
    }
    peer.world.askTracker(peer.me(), 1, other -> connect(other, Kind.LASTING));
  }
}
