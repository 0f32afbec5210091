package dev.platen.benchmarks.pools;

/** What a made-up printer can do. */
record Engine(int pagesPerMinute, boolean color) {}
