/* Withdrawal of a dead node, and retirement of an index that has no node left. */

/* Withdrawal.tryUnder, once it has the owner's lock. */
inline tryUnder() {
  if
  :: d_step {
       n[node].owner != owner ->
       unlock(owner);
       heir = NIL; owner = NIL;
       witness(ownerChanged)
     }
  :: d_step { n[node].owner == owner && !FREE(heir) -> heir = NIL; witness(heirBusy) }
     d_step { unlock(owner); owner = NIL }
  :: d_step {
       n[node].owner == owner && FREE(heir) ->
       if
       :: heir != NIL -> lock(heir)
       :: else
       fi
     }
     removeNode();
     do
     :: d_step { heir != NIL -> unlock(heir); heir = NIL }
     :: d_step { heir == NIL -> unlock(owner); owner = NIL; out = true; witness(nodeWithdrawn) }
        break
     od
  fi
}

/* The node is reported to be out, so nobody need try again. It must stay out for good. */
inline reportOut() { assert(!INDEXED(node)); n[node].withdrawn = true; node = NIL; out = false }

/*
 * Withdrawal.tryWithdraw. The caller has seen that the node is dead before it reads the map's
 * index. If a lock is taken the node is overdue, and any later withdrawal may choose it again.
 */
inline tryWithdraw() {
  if
  :: d_step {
       chore == withdraw ->
       takeNode();
       die(node);
       index = current;
       if
       :: index == NIL -> reportOut(); finish()
       :: else -> chore = LOCK_DEAD
       fi
     }
  :: d_step { chore == LOCK_DEAD && !FREE(node) -> node = NIL; finish(); witness(deadNodeBusy) }
  :: d_step {
       chore == LOCK_DEAD && FREE(node) ->
       lock(node);
       assert(!INDEXED(node) || index == current)
     }
     d_step { owner = n[node].owner; out = owner == NIL }
     do
     :: d_step { owner != NIL && !FREE(owner) -> owner = NIL; witness(ownerBusy) }
     :: d_step {
          owner != NIL && FREE(owner) ->
          lock(owner);
          lastTaller(node, 8, heir) /* No depth reaches 8, so this is the lowest member. */
        }
        tryUnder()
     :: d_step { owner == NIL && !out -> unlock(node); node = NIL; finish(); witness(leftOverdue) }
        break
     :: d_step { owner == NIL && out -> unlock(node); reportOut(); chore = RETIRE }
        break
     od
  fi
}

/* Index.tryRetire. If it succeeds, the head stays locked and the map drops the index. */
inline tryRetire() {
  if
  :: d_step { chore == RETIRE && n[index].right != NIL -> finish() }
  :: chore == RETIRE && n[index].right == NIL ->
     if
     :: d_step { !FREE(index) -> finish(); witness(retirementMetLock) }
     :: d_step { FREE(index) -> lock(index) }
        if
        :: d_step {
             n[index].right == NIL ->
             assert(current == index && TOTALS(index).nodes == 0);
             current = NIL;
             finish();
             witness(retired)
           }
        :: d_step { n[index].right != NIL -> unlock(index); finish(); witness(retirementRefused) }
        fi
     fi
  fi
}
