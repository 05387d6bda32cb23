// The match that docs/arena.md lays down. ./overlaylab variants arena plays it, and writes its rows to arena.json.
// PlanetLab's delays are not part of the project, so that network runs only if the folder OVERLAYLAB_DATA has them.

Topology network(Setup s, String name) {
  s.require(!name.equals("PlanetLab") || System.getenv("OVERLAYLAB_DATA") != null, "needs planetlab in the folder OVERLAYLAB_DATA");
  return switch (name) {
    case "Transit-stub" -> Topologies.transitStub().nodes(1024).build();
    case "Internet-like" -> Topologies.internetLike().nodes(300).build();
    case "Waxman" -> Topologies.waxman().build();
    default -> Datasets.load("planetlab");
  };
}
Arena match(Setup s, String name) {
  return Arena.on(network(s, name)).peers(300).against("Regroup", "PNS on Kademlia", "Landmark ids")
      .churn(Churn.exponential(Duration.ofMinutes(20), Duration.ofMinutes(5))).duration(Duration.ofMinutes(20))
      .repairEvery(Duration.ofSeconds(40), Duration.ofSeconds(26), Duration.ofSeconds(17))
      .seeds(10).firstSeed(101).store(s.store());
}

var claims = Claims.of("arena");
for (String name : List.of("Transit-stub", "Internet-like", "Waxman", "PlanetLab")) {
  claims = claims.atMost("Regroup's stretch over the strongest rival's (" + name + ")", 0.8, s -> match(s, name).run().ratio("Regroup", 900), 0);
  claims = name.equals("Internet-like")
      ? claims.keeping(name, s -> match(s, name).run().table(), s -> match(s, name).seeds(1).run().table())
      : claims.keeping(name, s -> match(s, name).run().table());
}
