"""Train the context network: mar correct text, fine-tune an encoder, and export it."""
