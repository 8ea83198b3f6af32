--  RM C.3.2. The signals of Linux on x86-64.

package Ada.Interrupts.Names is

   SIGHUP    : constant Interrupt_Id := 1;
   SIGINT    : constant Interrupt_Id := 2;
   SIGQUIT   : constant Interrupt_Id := 3;
   SIGILL    : constant Interrupt_Id := 4;
   SIGTRAP   : constant Interrupt_Id := 5;
   SIGABRT   : constant Interrupt_Id := 6;
   SIGBUS    : constant Interrupt_Id := 7;
   SIGFPE    : constant Interrupt_Id := 8;
   SIGKILL   : constant Interrupt_Id := 9;
   SIGUSR1   : constant Interrupt_Id := 10;
   SIGSEGV   : constant Interrupt_Id := 11;
   SIGUSR2   : constant Interrupt_Id := 12;
   SIGPIPE   : constant Interrupt_Id := 13;
   SIGALRM   : constant Interrupt_Id := 14;
   SIGTERM   : constant Interrupt_Id := 15;
   SIGSTKFLT : constant Interrupt_Id := 16;
   SIGCHLD   : constant Interrupt_Id := 17;
   SIGCONT   : constant Interrupt_Id := 18;
   SIGSTOP   : constant Interrupt_Id := 19;
   SIGTSTP   : constant Interrupt_Id := 20;
   SIGTTIN   : constant Interrupt_Id := 21;
   SIGTTOU   : constant Interrupt_Id := 22;
   SIGURG    : constant Interrupt_Id := 23;
   SIGXCPU   : constant Interrupt_Id := 24;
   SIGXFSZ   : constant Interrupt_Id := 25;
   SIGVTALRM : constant Interrupt_Id := 26;
   SIGPROF   : constant Interrupt_Id := 27;
   SIGWINCH  : constant Interrupt_Id := 28;
   SIGIO     : constant Interrupt_Id := 29;
   SIGPWR    : constant Interrupt_Id := 30;
   SIGSYS    : constant Interrupt_Id := 31;
   SIGIOT    : constant Interrupt_Id := SIGABRT;
   SIGCLD    : constant Interrupt_Id := SIGCHLD;
   SIGPOLL   : constant Interrupt_Id := SIGIO;

end Ada.Interrupts.Names;
