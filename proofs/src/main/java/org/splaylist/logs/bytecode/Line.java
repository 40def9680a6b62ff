package org.splaylist.logs.bytecode;

/** A line of the library's source. */
public record Line(String type, String method, int number) {
  @Override
  public String toString() {
    return type + "." + method + ":" + number;
  }
}
