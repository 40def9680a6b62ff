/**
 * The reference models: the paper's algorithm and the library's, on one dense skip list. They are
 * sequential, and share no code with the production map.
 */
@NullMarked
package org.splaylist.specs.model;

import org.jspecify.annotations.NullMarked;
