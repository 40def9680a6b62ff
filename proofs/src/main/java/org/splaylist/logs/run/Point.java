package org.splaylist.logs.run;

import org.splaylist.logs.bytecode.Line;

/**
 * Where an access is made. An accessor's own line says little, so its caller's goes with it.
 *
 * @param member as in {@link Event.Access}, except that it is empty for an array
 */
public record Point(Line line, Line caller, String member) {
  @Override
  public String toString() {
    return line + " < " + caller;
  }
}
