"""How reports and a syndrome become a correction, new weights and a confidence."""
