# Faults in the look-up, the lists, the choice of victims and the sequencer.

entity_fault(tie_goes_to_later_sample victim_search "rank < lowest" "rank <= lowest")
entity_fault(history_never_expires directory "lead(31 downto 28) = 0" "true")
entity_fault(hit_not_recorded object_store "(counting(3) and was_hit)" "'0'")
entity_fault(victim_overwrites_reply sequencer "state = moving and can_reply" "state = moving")
