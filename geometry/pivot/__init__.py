"""The pivot-circle construction (Sect. 3 of Lippmann et al., 2022).

`search` finds a plan: a side for each pivot point and the edges to contract. `compass`
carries a plan out in any kind of number. The public names are in `botproof.geometry`.
"""
