package org.splaylist.bench.plan;

import java.io.Serializable;

/** One figure of throughput. Cells with equal subjects share a map. */
public record Cell(Subject subject, int threads) implements Serializable {}
