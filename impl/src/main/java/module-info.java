/** A concurrent sorted map and set that learn which keys are hot. */
module org.splaylist {
  requires static org.jspecify;

  exports org.splaylist;
}
