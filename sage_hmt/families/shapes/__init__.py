"""What the families of one shape share. Like the bases, these import no family."""
