//! `gen-cli serve`.

use crate::arguments::Serve;
use crate::failure::Failure;
use crate::serve::{Folder, Server};
use crate::terminal;

pub fn serve(arguments: &Serve) -> Result<(), Failure> {
    let folder = Folder::new(&arguments.path).map_err(Failure::Usage)?;
    let served = folder.root().display().to_string();
    let server = Server::bind(folder, arguments.port).map_err(Failure::Usage)?;
    let address = server.address();
    terminal::print(&format!("{address}\n"))?;
    terminal::diagnose(&format!(
        "The workbench is serving {served}. Whoever has its address can run code as you. Ctrl-C ends it.\n"
    ));
    if !arguments.no_open && open::that_detached(&address).is_err() {
        terminal::diagnose("note: no browser could be started; open the address in one\n");
    }
    server.run().map_err(|cause| Failure::Usage(format!("the workbench cannot go on: {cause}")))
}
