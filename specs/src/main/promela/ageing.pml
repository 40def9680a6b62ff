/* Ageing: half of a node's hits climb from owner to owner, until the head drops them. */

/* The hits in amount move from the node to its owner. Both are locked. */
inline climb() {
  addPotential(node, 0 - amount);
  if
  :: !INDEXED(owner) -> assert(IS_INDEX(owner)); addPotential(owner, 0 - amount)
  :: else
  fi;
  addCredit(node, 0 - amount);
  addCredit(owner, amount);
  if
  :: amount > 0 && IS_INDEX(owner) -> witness(hitsAgedAway)
  :: amount > 0 && !IS_INDEX(owner) -> witness(hitsClimbed)
  :: else
  fi;
  unlock(node);
  node = owner;
  owner = NIL
}

/* Ageing.halve. Whether the node has an owner at all is exact under its lock. */
inline halve() {
  if
  :: d_step { chore == age && !FREE(key) -> finish() }
  :: d_step { chore == age && FREE(key) -> takeNode(); lock(node); hits(node); amount = sum / 2 }
     do
     :: d_step { !stopped && n[node].owner != NIL -> owner = n[node].owner }
        if
        :: d_step { !FREE(owner) -> owner = NIL; stopped = true; witness(ageingMetLock) }
        :: d_step { FREE(owner) -> lock(owner) }
           d_step {
             if
             :: n[node].owner == owner -> climb()
             :: else -> unlock(owner); owner = NIL; stopped = true; witness(ageingLostOwner)
             fi
           }
        fi
     :: d_step {
          stopped || n[node].owner == NIL ->
          unlock(node);
          node = NIL; amount = 0; stopped = false;
          finish()
        }
        break
     od
  fi
}
