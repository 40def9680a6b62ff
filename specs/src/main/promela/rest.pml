/* The state at rest, from the definitions: how a scenario starts, and how it must end. */

hidden byte x_, defined_, end_, count_;

/* Into defined_: the last indexed node that meets a condition on j, or else the default. */
inline defineLast(condition, default_) {
  defined_ = default_;
  for (j : 1 .. KEYS) {
    defined_ = (INDEXED(j) && condition && POSITION(j) > POSITION(defined_) -> j : defined_)
  }
  skip
}

inline defineOwner(x) {
  defineLast(POSITION(j) < POSITION(x) && n[j].depth <= n[x].depth, current)
}

inline defineRight(x) { defineLast(n[j].owner == x, NIL) }

inline defineDown(x) { defineLast(n[j].owner == n[x].owner && POSITION(j) < POSITION(x), NIL) }

/* Into sum: the hits of x and of every later node, up to the first that is taller. */
inline definePotential(x) {
  end_ = KEYS + 1;
  for (j : 1 .. KEYS) {
    end_ = (POSITION(j) > POSITION(x) && POSITION(j) < end_ && n[j].depth < n[x].depth
        -> POSITION(j) : end_)
  }
  sum = 0;
  for (j : 1 .. KEYS) {
    sum = sum + (POSITION(j) >= POSITION(x) && POSITION(j) < end_ -> credit[j] : 0)
  }
  skip
}

/* Adds a node to the start shape, after those so far. Depth 1 is the tallest. */
inline indexed(x, atDepth, ownHits) {
  totals[0].nodes++;
  state[x] = LISTED;
  n[x].depth = atDepth;
  n[x].position = totals[0].nodes;
  credit[x] = ownHits
}

/* Makes an index of the start shape's nodes, if it has any, with their links and potentials. */
inline build() {
  current = (totals[0].nodes == 0 -> NIL : FIRST_INDEX);
  unused = FIRST_INDEX + (current != NIL);
  for (x_ : 1 .. KEYS) {
    if
    :: INDEXED(x_) ->
       defineOwner(x_);
       definePotential(x_);
       n[x_].owner = defined_;
       n[x_].potential = sum;
       n[x_].down = n[defined_].right;
       n[defined_].right = x_;
       n[current].potential = n[current].potential + credit[x_]
    :: else
    fi
  }
  skip
}

/* The invariants of invariants.md. They must hold whenever no thread is under way. */
inline checkAtRest() {
  checkLinks();
  count_ = 0;
  for (x_ : 1 .. KEYS) {
    assert(FREE(x_));
    if
    :: INDEXED(x_) ->
       assert(current != NIL && !n[x_].withdrawn);
       count_++;

       /* The links are those of the skip list with these heights. */
       checkOrder(x_);
       assert(n[x_].depth <= HEIGHT(TOTALS(current).peakHits));
       defineOwner(x_);
       assert(n[x_].owner == defined_);
       defineDown(x_);
       assert(n[x_].down == defined_);

       /* The sums are right, every node has a hit, and nothing ascends. */
       definePotential(x_);
       assert(n[x_].potential == sum && credit[x_] >= 1);
       assert(sum <= ASCENT_THRESHOLD(TOTALS(current).peakHits, n[x_].depth))
    :: else ->
       assert(n[x_].owner == NIL && n[x_].down == NIL && n[x_].potential == 0 && credit[x_] == 0)
    fi;
    defineRight(x_);
    assert(n[x_].right == defined_)
  }

  /* The map's index is unlocked, is not empty, and has the right totals. */
  sum = 0;
  for (j : 1 .. KEYS) { sum = sum + credit[j] }
  for (x_ : FIRST_INDEX .. LAST_INDEX) {
    defineRight(x_);
    assert(n[x_].right == defined_);
    if
    :: x_ == current ->
       assert(FREE(x_) && TOTALS(x_).nodes == count_ && count_ > 0);
       assert(n[x_].potential == sum && sum <= TOTALS(x_).peakHits)
    :: else -> assert(n[x_].right == NIL && TOTALS(x_).nodes == 0) /* Retired, or never used. */
    fi
  }
  skip
}
