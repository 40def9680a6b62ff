package org.splaylist.logs.run;

import org.splaylist.logs.bytecode.Line;

/** Where an access is made. An accessor's own line says little, so its caller's goes with it. */
public record Point(Line line, Line caller) {
  @Override
  public String toString() {
    return line + " < " + caller;
  }
}
