"""What did the inner code under a tower do, and how much does that leave open?"""
