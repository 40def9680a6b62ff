/* The state at rest, from the definitions: how a scenario starts, and how it must end. */

hidden byte key_, x_, owner_, top_;

/* Into owner_: the nearest indexed entry before x that is at least as tall, or the head. */
inline defineOwner(x) {
  owner_ = HEAD;
  for (j : 1 .. KEY(x) - 1) {
    owner_ = (INDEXED(entryOf[j]) && n[entryOf[j]].depth <= n[x].depth -> entryOf[j] : owner_)
  }
  skip
}

/* Into sum: the hits of x and of every later entry, up to the first that is taller. */
inline definePotential(x) {
  sum = 0;
  for (j : KEY(x) .. KEYS) {
    if
    :: !INDEXED(entryOf[j])
    :: INDEXED(entryOf[j]) && n[entryOf[j]].depth < n[x].depth -> break
    :: else -> sum = sum + credit[entryOf[j]]
    fi
  }
  skip
}

/* Into top_: the last member of the tower of owner that is before the key limit. */
inline defineMember(owner, limit) {
  top_ = NIL;
  for (j : 1 .. limit - 1) {
    top_ = (INDEXED(entryOf[j]) && n[entryOf[j]].inTowerOf == owner -> entryOf[j] : top_)
  }
  skip
}

/* Puts key k in the start shape. An entry that is not indexed has NO_DEPTH and no hits. */
inline holds(k, atDepth, ownHits) { n[k].live = true; n[k].depth = atDepth; credit[k] = ownHits }

/* Links the entries of the start shape, and sums their hits. */
inline build() {
  for (i : HEAD .. NIL) {
    n[i].next = NIL; n[i].right = NIL; n[i].down = NIL; n[i].inTowerOf = NIL
  }
  n[HEAD].live = true;
  n[NIL].key = KEYS + 1;
  entryOf[KEYS + 1] = NIL;
  x_ = HEAD;
  for (i : 1 .. KEYS) {
    n[i].key = i;
    entryOf[i] = (n[i].live -> i : NIL);
    if
    :: n[i].live -> n[x_].next = i; nearEnd = x_; x_ = i
    :: else
    fi
  }
  for (i : 1 .. KEYS) {
    if
    :: INDEXED(i) ->
       defineOwner(i);
       definePotential(i);
       n[i].inTowerOf = owner_;
       n[i].potential = sum;
       n[i].down = n[owner_].right;
       n[owner_].right = i;
       liveHits = liveHits + credit[i]
    :: else
    fi
  }
  skip
}

inline checkAtRest() {
  /* The list holds the abstract map, in order. */
  x_ = HEAD;
  for (key_ : 1 .. KEYS) {
    if
    :: entryOf[key_] != NIL -> x_ = n[x_].next; assert(x_ == entryOf[key_])
    :: else
    fi
  }
  assert(n[x_].next == NIL);

  /* No hint keeps a removed entry. */
  assert(n[nearEnd].live && n[hand].live);
  checkLinks();

  for (i : HEAD .. NIL - 1) {
    /* No lock is left, but for the membership of a removed entry. */
    assert(FREE(i) && n[i].entryLock == 0 && (n[i].membershipLock == 0 || !n[i].live));

    /* The links are those of the skip list with these heights. */
    defineMember(i, KEYS + 1);
    assert(n[i].right == top_);
    if
    :: INDEXED(i) ->
       assert(n[i].live && n[i].depth <= HEIGHT(peakHits));
       defineOwner(i);
       defineMember(owner_, KEY(i));
       assert(n[i].inTowerOf == owner_ && n[i].down == top_);

       /* The sums are right, and nothing ascends. */
       definePotential(i);
       assert(n[i].potential == sum && credit[i] >= 1);
       assert(sum <= ASCENT_THRESHOLD(peakHits, n[i].depth))
    :: else -> assert(n[i].down == NIL && n[i].potential == 0 && credit[i] == 0)
    fi
  }

  sum = 0;
  for (i : 1 .. NIL - 1) { sum = sum + credit[i] }
  assert(liveHits == sum && liveHits <= peakHits)
}
