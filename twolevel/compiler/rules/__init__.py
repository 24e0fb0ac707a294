"""From parsed twolc to one table for each constraint."""
