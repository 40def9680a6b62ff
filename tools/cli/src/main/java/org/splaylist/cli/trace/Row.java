package org.splaylist.cli.trace;

/** A line that is neither blank nor a comment, and its number from 1. */
record Row(String text, long line) {}
