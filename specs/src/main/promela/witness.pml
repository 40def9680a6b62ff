/* Prints once if the search gets here. It changes no state. */
#define witness(name) c_code { static int seen; if (!seen) { seen = 1; puts("witness " #name); } }
