"""How likely is it that a teacher would make a proposed change?"""
