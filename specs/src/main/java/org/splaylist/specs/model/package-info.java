/**
 * The reference models, on one dense skip list: the paper's set, and the library's index. They are
 * sequential, share no code with the production map, and know nothing of its leaves or its policy.
 */
@NullMarked
package org.splaylist.specs.model;

import org.jspecify.annotations.NullMarked;
