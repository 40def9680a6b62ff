/* The state at rest, from the definitions: how a scenario starts, and how it must end. */

hidden byte x_, defined_, end_, tail_, count_;

/* Into defined_: the last indexed node that meets a condition on j, or else the default. */
inline defineLast(condition, default_) {
  defined_ = default_;
  for (j : 1 .. NODES) {
    defined_ = (INDEXED(j) && condition && POSITION(j) > POSITION(defined_) -> j : defined_)
  }
  skip
}

inline defineOwner(x) {
  defineLast(POSITION(j) < POSITION(x) && n[j].depth <= n[x].depth, rebalancer)
}

inline defineRight(x) { defineLast(n[j].owner == x, NIL) }

inline defineDown(x) { defineLast(n[j].owner == n[x].owner && POSITION(j) < POSITION(x), NIL) }

/* Into sum: the hits of x and of every later node, up to the first that is taller. */
inline definePotential(x) {
  end_ = NODES + 1;
  for (j : 1 .. NODES) {
    end_ = (POSITION(j) > POSITION(x) && POSITION(j) < end_ && n[j].depth < n[x].depth
        -> POSITION(j) : end_)
  }
  sum = 0;
  for (j : 1 .. NODES) {
    sum = sum + (POSITION(j) >= POSITION(x) && POSITION(j) < end_ -> credit[j] : 0)
  }
  skip
}

/* A start shape is spelt from left to right with the next five. */

inline startShape() { n[NIL].key = KEYS + 1; tail_ = HEAD; x_ = 0; count_ = 0 }

/* One more key in the last leaf. */
inline entry(k_) { leafOf[tail_] = leafOf[tail_] | BIT(k_); present = present | BIT(k_) }

inline addNode(k_, atDepth, ownHits) {
  x_++;
  count_ = count_ + (atDepth != NO_DEPTH);
  n[x_].key = k_;
  n[x_].depth = atDepth;
  n[x_].position = (atDepth == NO_DEPTH -> 0 : count_);
  credit[x_] = ownHits
}

/* A node of the list. Depth 1 is the tallest. */
inline live(k_, atDepth, ownHits) {
  addNode(k_, atDepth, ownHits);
  leafOf[tail_] = leafOf[tail_] | LEAF(0, x_);
  tail_ = x_;
  entry(k_)
}

/* A node that was merged, and whose withdrawal failed. */
inline merged(k_, atDepth, ownHits) {
  addNode(k_, atDepth, ownHits);
  n[x_].dead = true;
  leafOf[x_] = BURIED;
  totals[0].overdue = totals[0].overdue | BIT(x_)
}

/* The last node of the list so far is frozen, and nobody is merging it. */
inline stranded() { leafOf[tail_] = leafOf[tail_] | BURIED; n[tail_].dead = true }

/* Links the indexed nodes of the start shape, if there are any, and sums their hits. */
inline build() {
  rebalancer = (count_ == 0 -> NIL : FIRST_INDEX);
  totals[0].nodes = count_;
  for (x_ : 1 .. START_NODES) {
    if
    :: INDEXED(x_) ->
       defineOwner(x_);
       definePotential(x_);
       n[x_].owner = defined_;
       n[x_].potential = sum;
       n[x_].down = n[defined_].right;
       n[defined_].right = x_;
       n[rebalancer].potential = n[rebalancer].potential + credit[x_]
    :: else
    fi
  }
  skip
}

inline checkAtRest() {
  checkList();
  checkLinks();
  count_ = 0;
  for (x_ : 1 .. NODES) {
    assert(FREE(x_));

    /* A merged node holds no key, and is out of the index or overdue. */
    assert(n[x_].dead == FROZEN(leafOf[x_]));
    assert(KEY(x_) == 0 || (listed & BIT(x_)) || leafOf[x_] == BURIED);
    if
    :: INDEXED(x_) ->
       assert(rebalancer != NIL);
       assert((listed & BIT(x_)) || (TOTALS(rebalancer).overdue & BIT(x_)));
       count_++;

       /* The links are those of the skip list with these heights. */
       checkOrder(x_);
       assert(n[x_].depth <= HEIGHT(TOTALS(rebalancer).peakHits));
       defineOwner(x_);
       assert(n[x_].owner == defined_);
       defineDown(x_);
       assert(n[x_].down == defined_);

       /* The sums are right, every node has a hit, and nothing ascends. */
       definePotential(x_);
       assert(n[x_].potential == sum && credit[x_] >= 1);
       assert(sum <= ASCENT_THRESHOLD(TOTALS(rebalancer).peakHits, n[x_].depth))
    :: else ->
       assert(n[x_].owner == NIL && n[x_].down == NIL && n[x_].potential == 0 && credit[x_] == 0)
    fi;
    defineRight(x_);
    assert(n[x_].right == defined_)
  }

  sum = 0;
  for (j : 1 .. NODES) { sum = sum + credit[j] }
  for (x_ : FIRST_INDEX .. LAST_INDEX) {
    defineRight(x_);
    assert(n[x_].right == defined_);
    if
    :: x_ == rebalancer ->
       assert(FREE(x_) && TOTALS(x_).nodes == count_ && count_ > 0);
       assert(n[x_].potential == sum && sum <= TOTALS(x_).peakHits)
    :: else -> assert(n[x_].right == NIL && TOTALS(x_).nodes == 0) /* Retired, or never used. */
    fi
  }
  skip
}
