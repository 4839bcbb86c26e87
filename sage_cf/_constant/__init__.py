"""Constants such as pi and log(2)/log(3): enclosures by Arb, and proofs of identities among them."""
