\ 90 kg of solder, one part tin to two parts lead, is poured in whole ingots. Why can it not be done?
Minimize
 cost: 9 tin + 2 lead + 4 melts
Subject To
 batch: tin + lead = 90
 blend: 2 tin - lead = 0
 casting: tin + lead - 4 ingots = 0
 furnace: tin + lead - 40 melts <= 0
 crew: melts <= 7
Bounds
 tin <= 50
General
 ingots melts
End
