Table lookups = Overlays.chord().on(plane(1_000)).lookups(1_000_000).run().table();
var pdf = targets.time(() -> Figure.scatter(lookups).x("direct_ms").y("latency_ms").bytes("pdf").length).get(0);
targets.amount("A scatter of a million rows as PDF", pdf.seconds(), "s", Target.atMost(2));
targets.amount("Its size", pdf.work() / 1e6, "MB", Target.atMost(2));
